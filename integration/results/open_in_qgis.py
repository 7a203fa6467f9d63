"""Opens a result folder in QGIS, renders it to a picture, and prints what it finds as JSON.

usage: open_in_qgis.py FOLDER PICTURE.png
"""
import json
import math
import sys
from pathlib import Path

from qgis.core import (QgsApplication, QgsCoordinateTransform, QgsDateTimeRange, QgsExpressionContext,
                       QgsExpressionContextUtils, QgsGeometry, QgsMapLayer, QgsMapRendererSequentialJob,
                       QgsMapSettings, QgsPoint, QgsProject, QgsRenderContext, QgsVectorLayer)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QFont, QImage

WIDTH_PX = 1200


def map_settings(project: QgsProject, layers: list[QgsMapLayer], period: QgsDateTimeRange | None = None) -> QgsMapSettings:
    extent = project.viewSettings().defaultViewExtent()
    settings = QgsMapSettings()
    settings.setDestinationCrs(project.crs())
    settings.setOutputSize(QSize(WIDTH_PX, round(WIDTH_PX * extent.height() / extent.width())))
    settings.setOutputDpi(96)
    settings.setExtent(extent)
    settings.setLayers(layers)
    settings.setBackgroundColor(QColor("white"))
    if period:
        settings.setIsTemporal(True)
        settings.setTemporalRange(period)
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    return settings


def render(settings: QgsMapSettings) -> tuple[QImage, int]:
    """Returns the picture and the number of its labels."""
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    if job.errors():
        sys.exit(job.errors()[0].message)
    return job.renderedImage(), len(job.takeLabelingResults().labelsWithinRect(settings.visibleExtent()))


def painted_pixels(image: QImage) -> int:
    grey = image.convertToFormat(QImage.Format_Grayscale8)
    return grey.byteCount() - grey.constBits().asstring(grey.byteCount()).count(255)


def misdrawn_share(project: QgsProject, layer: QgsVectorLayer) -> float:
    """Returns the share of places that are painted but outside the layer's polygons, or the reverse."""
    settings = map_settings(project, [layer])
    image, _ = render(settings)
    shapes = [feature.geometry() for feature in layer.getFeatures()]
    to_degrees = QgsCoordinateTransform(project.crs(), layer.crs(), project)
    engines = [QgsGeometry.createGeometryEngine(shape.constGet()) for shape in shapes]
    for engine in engines:
        engine.prepareGeometry()
    wrong = []
    for x in range(20, image.width(), 40):
        for y in range(20, image.height(), 40):
            place = settings.mapToPixel().toMapCoordinates(x, y)
            if math.hypot(place.x(), place.y()) < 18e6:
                point = QgsPoint(to_degrees.transform(place))
                inside = any(engine.intersects(point) for engine in engines)
                wrong.append(inside != (image.pixelColor(x, y) != QColor("white")))
    return sum(wrong) / len(wrong)


def routes_on_map(project: QgsProject, layer: QgsVectorLayer) -> dict[str, float | bool]:
    extent, longest_m, in_view = project.viewSettings().defaultViewExtent(), 0.0, True
    for feature in layer.getFeatures():
        line = QgsGeometry(feature.geometry())
        line.transform(QgsCoordinateTransform(layer.crs(), project.crs(), project))
        points = list(line.vertices())
        longest_m = max(longest_m, *(a.distance(b) for a, b in zip(points, points[1:])))
        in_view &= extent.contains(line.boundingBox())
    return {"LongestStepKm": longest_m / 1000, "RoutesInView": in_view}


def describe(project: QgsProject, layer: QgsVectorLayer) -> dict[str, object]:
    image, labels = render(map_settings(project, [layer]))
    shapes = [feature.geometry() for feature in layer.getFeatures()]
    return {
        "Name": layer.name(), "Valid": layer.isValid(), "CRS": layer.crs().authid(),
        # QGIS's default symbols clip, and ours do not.
        "Styled": bool(layer.renderer()) and not layer.renderer().symbols(QgsRenderContext())[0].clipFeaturesToExtent(),
        "Features": len(shapes), "InvalidShapes": sum(not shape.isGeosValid() for shape in shapes),
        "Fields": {field.name(): field.typeName() for field in layer.fields()},
        "Thin": labels > 0 and layer.labeling().settings().format().font().weight() < QFont.Normal,
        "HasZ": any(shape.constGet().is3D() for shape in shapes),
        "Pixels": painted_pixels(image), "Labels": labels,
    }


def animate(project: QgsProject, layer: QgsVectorLayer) -> list[int]:
    """Returns the pixels painted an hour before departure, an hour after it, and an hour after arrival."""
    flights = project.timeSettings().temporalRange()
    starts = flights.begin().addSecs(-3600), flights.begin().addSecs(3600), flights.end().addSecs(3600)
    return [painted_pixels(render(map_settings(project, [layer], QgsDateTimeRange(start, start.addSecs(300))))[0]) for start in starts]


def survey(folder: Path, picture: str) -> dict[str, object]:
    project = QgsProject.instance()
    if not project.read(str(folder / "project.qgs")):
        sys.exit(project.error())
    tree = project.layerTreeRoot()
    named = {layer.name(): layer for layer in tree.layerOrder()}
    render(map_settings(project, tree.checkedLayers()))[0].save(picture)
    found = {
        "Projection": project.crs().toProj(),
        "Shown": [layer.name() for layer in tree.checkedLayers()],
        "Layers": [describe(project, layer) for layer in tree.layerOrder()],
        "Alone": [describe(project, QgsVectorLayer(str(path), path.stem, "ogr")) for path in sorted(folder.glob("*.geojson"))],
        "MisdrawnLand": misdrawn_share(project, named["Land"]),
        "MisdrawnTrust": misdrawn_share(project, next(named[name] for name in named if name.startswith("In doubt"))),
    }
    if "Best routes" in named:
        found |= routes_on_map(project, named["Best routes"])
        if named["Waypoints"].temporalProperties().isActive():
            found["Animation"] = animate(project, named["Waypoints"])
    project.clear()
    return found


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    print(json.dumps(survey(Path(sys.argv[1]), sys.argv[2])))
    application.exitQgis()
