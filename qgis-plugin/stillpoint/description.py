"""Reads the answer to DescribeProcess."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element, fromstring


@dataclass(frozen=True)
class Item:
    """An input or an output. Its kind is "complex", or the type of a literal."""
    name: str
    title: str
    help: str
    kind: str
    repeatable: bool
    default: str
    choices: list[str]
    formats: list[str]
    hints: list[str]


@dataclass(frozen=True)
class Process:
    name: str
    title: str
    help: str
    inputs: list[Item]
    outputs: list[Item]


def about(element: Element) -> tuple[str, str, str]:
    return element.findtext("{*}Identifier", ""), element.findtext("{*}Title", ""), element.findtext("{*}Abstract", "")


def item(element: Element) -> Item:
    return Item(
        *about(element),
        kind=element.findtext(".//{*}DataType", "complex"),
        repeatable=element.get("maxOccurs", "1") != "1",
        default=element.findtext(".//{*}DefaultValue", ""),
        choices=[value.text or "" for value in element.iterfind(".//{*}Value")],
        formats=[value.text or "" for value in element.iterfind(".//{*}MimeType")],
        hints=[hint.get("{http://www.w3.org/1999/xlink}title", "") for hint in element.iterfind("{*}Metadata")])


def processes(document: str) -> list[Process]:
    return [Process(*about(process), [item(part) for part in process.iterfind("{*}DataInputs/{*}Input")],
                    [item(part) for part in process.iterfind("{*}ProcessOutputs/{*}Output")])
            for process in fromstring(document).iterfind("{*}ProcessDescription")]
