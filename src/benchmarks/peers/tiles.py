"""Times WMS tiles in a GeoServer with the plugin: Barnes beside vec:BarnesSurface, and panning over a live analysis.

It makes the workspace isopleth_benchmark and removes it afterwards. It needs numpy and GDAL.
"""

import argparse
import base64
import time
import urllib.parse
import urllib.request
from pathlib import Path
from statistics import median

from workloads import EPSG, ROOT, SIDE, SOUTH, WEST, heading, row, scatter

WORKSPACE = "isopleth_benchmark"
RADIUS, PASSES, GAMMA = 45_000, 2, 0.3


class GeoServer:
    def __init__(self, address: str, login: str) -> None:
        self.address = address.rstrip("/")
        self.authorization = "Basic " + base64.b64encode(login.encode()).decode()

    def rest(self, method: str, path: str, media: str = "text/xml", body: str = "") -> None:
        headers = {"Authorization": self.authorization, "Content-Type": media}
        request = urllib.request.Request(f"{self.address}/rest/{path}", body.encode(), headers, method=method)
        urllib.request.urlopen(request).close()

    def publish_points(self, name: str, count: int) -> None:
        lines = [f"p{i}=POINT({x} {y})|{value}" for i, (x, y, value) in enumerate(zip(*scatter(count)))]
        self.rest("PUT", f"workspaces/{WORKSPACE}/datastores/{name}/file.properties", "text/plain",
                  "\n".join([f"_=geom:Point:srid={EPSG},v:Double", *lines]))

    def publish_style(self, name: str, sld: str) -> None:
        self.rest("POST", f"workspaces/{WORKSPACE}/styles?raw=true&name={name}", "application/vnd.ogc.sld+xml", sld)

    def tile(self, layer: str, style: str, west: float, south: float, side: float) -> tuple[float, bytes]:
        query = urllib.parse.urlencode({
            "service": "WMS", "version": "1.1.1", "request": "GetMap", "layers": f"{WORKSPACE}:{layer}",
            "styles": f"{WORKSPACE}:{style}", "srs": f"EPSG:{EPSG}", "format": "image/png", "width": 256, "height": 256,
            "bbox": f"{west},{south},{west + side},{south + side}", "env": "value:v;min:-1.2;max:1.2"})
        start = time.perf_counter()
        with urllib.request.urlopen(f"{self.address}/wms?{query}") as response:
            picture = response.read()
        if not picture.startswith(b"\x89PNG"):
            raise SystemExit(picture.decode())
        return time.perf_counter() - start, picture


def restyled(live: str, process: str, points: str, literals: dict[str, object], window: tuple[str, str, str]) -> str:
    """The live style's colours over another process."""
    def parameter(name: str, value: str = "") -> str:
        return f'<ogc:Function name="parameter"><ogc:Literal>{name}</ogc:Literal>{value}</ogc:Function>'

    parameters = [parameter(points)]
    parameters += [parameter(name, f"<ogc:Literal>{value}</ogc:Literal>") for name, value in literals.items()]
    parameters += [parameter(name, f'<ogc:Function name="env"><ogc:Literal>wms_{part}</ogc:Literal></ogc:Function>')
                   for name, part in zip(window, ("bbox", "width", "height"))]
    return (f'{live.split("<Transformation>")[0]}<Transformation><ogc:Function name="{process}">{"".join(parameters)}'
            f'</ogc:Function></Transformation>{live.split("</Transformation>")[1]}')


def barnes(server: GeoServer, live: str, pictures: Path | None) -> None:
    server.publish_points("thousand", 1000)
    server.publish_style("ours", restyled(live, "oa:SuccessiveCorrection", "observations", {
        "value": "v", "weights": "barnes", "radii": f"{RADIUS}m", "passes": PASSES, "gamma": GAMMA,
        "outputs": "analysis"}, ("extent", "width", "height")))
    server.publish_style("theirs", restyled(live, "vec:BarnesSurface", "data", {
        "valueAttr": "v", "scale": RADIUS, "passes": PASSES, "convergence": GAMMA, "pixelsPerCell": 1},
        ("outputBBOX", "outputWidth", "outputHeight")))
    seconds = {}
    for style, repeats in (("theirs", 7), ("ours", 41)):
        trials = [server.tile("thousand", style, WEST, SOUTH, SIDE) for _ in range(repeats)]
        seconds[style] = median(spent for spent, _ in trials)
        if pictures:
            (pictures / f"barnes-{style}.png").write_bytes(trials[0][1])
    heading("Barnes tile, s", "vec:BarnesSurface", "ratio")
    row(seconds["ours"], seconds["theirs"], seconds["theirs"] / seconds["ours"])


def pan(server: GeoServer, live: str) -> None:
    server.publish_points("stations", 10_000)
    server.publish_style("live", live)
    step = SIDE / 8
    first, *others = [server.tile("stations", "live", WEST + column * step, SOUTH + line * step, step)[0]
                      for line in range(8) for column in range(8)]
    heading("first kriged tile of 10,000 stations, s", "median of the next 63", "slowest")
    row(first, median(others), max(others))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("address", help="such as http://localhost:8080/geoserver")
    parser.add_argument("login", help="an administrator's, as user:password")
    parser.add_argument("--pictures", type=Path, help="a folder for the two Barnes tiles")
    arguments = parser.parse_args()
    server, live = GeoServer(arguments.address, arguments.login), (ROOT / "styles/live-analysis.sld").read_text()
    server.rest("POST", "workspaces", body=f"<workspace><name>{WORKSPACE}</name></workspace>")
    try:
        barnes(server, live, arguments.pictures)
        print()
        pan(server, live)
    finally:
        server.rest("DELETE", f"workspaces/{WORKSPACE}?recurse=true")


if __name__ == "__main__":
    main()
