"""Writes every style into the module's resources, as QML and as SLD."""

from pathlib import Path
from xml.etree import ElementTree

import qml
import sld
from catalogue import STYLES, spatial, vertical

RESOURCES = Path(__file__).resolve().parent.parent / "src/main/resources/org/stillpoint/styles"


def save(root: ElementTree.Element, name: str) -> None:
    ElementTree.indent(root, " ")
    text = ElementTree.tostring(root, encoding="unicode")
    (RESOURCES / name).write_text(
        f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- Made by styles/generator. -->\n{text}\n', encoding="utf-8")


def main() -> None:
    RESOURCES.mkdir(parents=True, exist_ok=True)
    for style in STYLES:
        save(qml.document(style), f"{style.name}.qml")
        save(sld.document(style), f"{style.name}.sld")
        if style.timed:
            save(sld.document(style, every_epoch=True), f"{style.name}_time.sld")
    save(sld.document(vertical("arrows"), arrows=True), "arrows.sld")
    for axes in (2, 3):
        save(sld.document(spatial("arrows", axes), arrows=True), f"arrows{axes}d.sld")


if __name__ == "__main__":
    main()
