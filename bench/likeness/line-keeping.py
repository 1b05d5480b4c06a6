#!/usr/bin/python3
"""Whether a photo's long lines (courses of stone, gaps between planks, wood grain) continue in a drawing of the photo.

    bench/likeness/line-keeping.py PHOTO DRAWING    (needs Debian's python3-numpy, python3-scipy and python3-pil)

DRAWING must be two photos wide and two high, at least 1000 pixels wide, and not rotated. Prints JSON:
  lines   the share of the photo's detail that runs across the whole photo, along the stronger axis.
          A photo with 0.25 or more has long lines.
  kept    the same measure of the drawing, divided by `lines`. Drawings that look right score above 0.9, and
          drawings with broken lines score below 0.75.
  repeat  the correlation of the drawing's detail one photo apart: 1 for plain tiling.
Only horizontal and vertical lines are measured, and cut or fused stones go unnoticed, so also look at the drawing.
"""
import json
import sys

import numpy as np
from PIL import Image
from scipy.ndimage import gaussian_filter

WIDTH = 500


def detail(image):
    return gaussian_filter(image, 0.7) - gaussian_filter(image, 4)


def line_share(image, along):
    edges = np.abs(np.diff(gaussian_filter(image, 0.7), axis=1 - along))
    return np.mean([feature.mean(axis=along).std() / feature.std() for feature in (detail(image), edges)])


if len(sys.argv) != 3:
    sys.exit("usage: line-keeping.py PHOTO DRAWING")
photo, drawing = (Image.open(path).convert("L") for path in sys.argv[1:])
height = round(WIDTH * photo.height / photo.width)
photo = np.asarray(photo.resize((WIDTH, height), Image.LANCZOS), float)
drawing = np.asarray(drawing.resize((2 * WIDTH, 2 * height), Image.LANCZOS), float)
quarters = [drawing[top : top + height, left : left + WIDTH] for top in (0, height) for left in (0, WIDTH)]
lines, along = max((line_share(photo, axis), axis) for axis in (0, 1))
kept = np.mean([line_share(quarter, along) for quarter in quarters]) / lines
repeat = np.corrcoef([detail(quarter).ravel() for quarter in quarters])[np.triu_indices(4, 1)].mean()
print(json.dumps({"lines": round(lines, 2), "kept": round(kept, 2), "repeat": round(repeat, 2)}))
