#!/usr/bin/env python3
"""Fetches wind and temperature of ECMWF's latest open forecast into forecasts/. Needs ecmwf-opendata."""
import os

from ecmwf.opendata import Client

os.makedirs("forecasts", exist_ok=True)
client = Client(source=os.environ.get("OPENDATA_SOURCE", "ecmwf"))
got = client.retrieve(type="fc", step=list(range(0, 31, 3)), param=["u", "v", "t"], levelist=[200, 250, 300], target="forecasts/ifs.part")
os.replace("forecasts/ifs.part", f"forecasts/ifs-{got.datetime:%Y%m%d%H}.grib2")
