#!/usr/bin/env python3
"""Fetches wind, temperature and humidity of ECMWF's latest open forecast into forecasts/. Needs ecmwf-opendata."""
import os

from ecmwf.opendata import Client

# A trip needs all these levels, from the ground to FL530. For a cruise from FL310 to FL380, 300, 250 and 200 will do.
LEVELS_HPA = [1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100]

os.makedirs("forecasts", exist_ok=True)
client = Client(source=os.environ.get("OPENDATA_SOURCE", "ecmwf"))
got = client.retrieve(type="fc", step=list(range(0, 31, 3)), param=["u", "v", "t", "q"], levelist=LEVELS_HPA, target="forecasts/ifs.part")
os.replace("forecasts/ifs.part", f"forecasts/ifs-{got.datetime:%Y%m%d%H}.grib2")
