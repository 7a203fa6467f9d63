"""Opens a comparison's project or a job's history in QGIS, renders it to a picture, and prints what it finds as JSON.

usage: open_routes_in_qgis.py project.qgs|history.geojson PICTURE.png
"""
import json
import sys

from open_in_qgis import describe, map_settings, painted_pixels, render
from qgis.core import (QgsApplication, QgsDateTimeRange, QgsProject, QgsReferencedRectangle, QgsVectorLayer)


def survey_project(project: QgsProject, path: str, picture: str) -> dict[str, object]:
    if not project.read(path):
        sys.exit(project.error())
    tree = project.layerTreeRoot()
    render(map_settings(project, tree.checkedLayers()))[0].save(picture)
    return {"Shown": [layer.name() for layer in tree.checkedLayers()], "Layers": [describe(project, layer) for layer in tree.layerOrder()]}


def survey_history(project: QgsProject, path: str, picture: str) -> dict[str, object]:
    """Animation has the pixels painted on the day before the first flight, and on its own."""
    layer = project.addMapLayer(QgsVectorLayer(path, "history", "ogr"))
    layer.loadDefaultStyle()  # as the application does; the constructor drops a style's times
    project.setCrs(layer.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(layer.extent().buffered(2), layer.crs()))
    first = next(layer.getFeatures())[layer.temporalProperties().startField()]
    days = [QgsDateTimeRange(first.addDays(day), first.addDays(day + 1), True, False) for day in (-1, 0)]
    frames = [render(map_settings(project, [layer], day))[0] for day in days]
    frames[-1].save(picture)
    return {"Layers": [describe(project, layer)], "Animation": [painted_pixels(frame) for frame in frames]}


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    survey = survey_project if sys.argv[1].endswith(".qgs") else survey_history
    print(json.dumps(survey(QgsProject.instance(), sys.argv[1], sys.argv[2])))
    QgsProject.instance().clear()
    application.exitQgis()
