"""Limits between neighbours, as QGIS draws them."""

import pytest
from qgis.core import QgsVectorLayer

from rendering import pixels_of, render
from running import sample_files, stillpoint


@pytest.mark.parametrize("style", ["qml", "sld"])
def test_pairs_are_drawn_by_their_level(style, qgis, tmp_path, pictures):
    points, observations = sample_files("embankment")
    stillpoint("series", "--points", points, "--observations", observations,
               "--warn-dist", "1:5000", "--alarm-dist", "1:2500", "--out", tmp_path / "result.shp")
    layer = QgsVectorLayer(str(tmp_path / "result_distortion.shp"), "distortion")
    assert style == "qml" or layer.loadSldStyle(str(tmp_path / "result_distortion.sld"))[1]
    assert [(pair["from_id"], pair["to_id"]) for pair in layer.getFeatures("level = 'alarm'")] == [("A4", "A5")]
    image = render([layer], (pictures if style == "qml" else tmp_path) / "distortion.png")
    assert pixels_of(image, "#cc79a7") > 300
    assert pixels_of(image, "#e69f00") > 300
