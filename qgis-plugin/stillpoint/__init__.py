"""A Processing provider for the analyses of a Stillpoint server."""

from qgis.gui import QgisInterface

from .plugin import Plugin


def classFactory(iface: QgisInterface) -> Plugin:
    return Plugin(iface)
