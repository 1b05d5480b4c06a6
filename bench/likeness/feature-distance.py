#!/usr/bin/python3
"""How far a synthesized texture's shapes are from its photo's. Lower is better.

    bench/likeness/feature-distance.py WEIGHTS PHOTO SYNTHESIZED...    (needs Debian's python3-numpy and python3-pil)

WEIGHTS is the file of VGG-19 weights: README.md says where it comes from.
Prints one number for each synthesized image: the sliced Wasserstein distance between the two distributions of VGG-19
features (relu2_1 and relu3_1), over windows spread across each image at full, half and quarter size. The positions
of features do not matter. Both images must have the same scale and at least 400 pixels a side. The quoted figures are
for 1024 pixels.
A photo is about 0.05 from a shifted copy of itself. Blur raises the distance a lot, but broken long lines and repeats
raise it little, so also look at the images.
"""
import sys

import numpy as np
from PIL import Image

NET = {}
WINDOW = 100
WINDOWS_A_SIDE = (4, 3, 3)


def convolve(x, name):
    height, width = x.shape[0] - 2, x.shape[1] - 2
    patches = np.concatenate([x[i : i + height, j : j + width] for i in range(3) for j in range(3)], -1)
    weights = NET[name + "_w"].transpose(2, 3, 1, 0).reshape(patches.shape[-1], -1)
    return np.maximum(patches.reshape(height * width, -1) @ weights + NET[name + "_b"], 0).reshape(height, width, -1)


def halve(x, pool):
    height, width = x.shape[0] // 2, x.shape[1] // 2
    return pool(x[: 2 * height, : 2 * width].reshape(height, 2, width, 2, -1), axis=(1, 3))


def responses(window):
    x = window @ NET["pre_w"][:, :, 0, 0].T + NET["pre_b"]
    second = convolve(halve(convolve(convolve(x, "conv1_1"), "conv1_2"), np.max), "conv2_1")
    third = convolve(halve(convolve(second, "conv2_2"), np.max), "conv3_1")
    return second[::2, ::2].reshape(-1, 128), third.reshape(-1, 256)


def starts(extent, count):
    room = extent - WINDOW
    return [int((i + 0.5) / count * room if extent > count * WINDOW else i * room / (count - 1)) for i in range(count)]


def features(rgb):
    """`rgb` is height x width x 3, from 0 to 255."""
    x, layers = np.clip(rgb, 0, 255).astype("f4") / 255, []
    for count in WINDOWS_A_SIDE:
        corners = [(top, left) for top in starts(x.shape[0], count) for left in starts(x.shape[1], count)]
        layers += map(np.concatenate, zip(*(responses(x[t : t + WINDOW, l : l + WINDOW]) for t, l in corners)))
        x = halve(x, np.mean)
    return layers


def distance(photo, synthesized):
    random, quantiles, errors = np.random.default_rng(0), (np.arange(256) + 0.5) / 256, []
    for a, b in zip(photo, synthesized):
        directions = random.standard_normal((128, a.shape[1])).astype("f4")
        x, y = (np.sort(directions @ f.T)[:, (quantiles * len(f)).astype(int)] for f in (a, b))
        errors.append(np.sqrt(((x - y) ** 2).mean() / x.var(1).mean()))
    return float(np.mean(errors))


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit("usage: feature-distance.py WEIGHTS PHOTO SYNTHESIZED...")
    NET.update(np.load(sys.argv[1]))
    photo, *others = (features(np.asarray(Image.open(path).convert("RGB"))) for path in sys.argv[2:])
    for other in others:
        print(f"{distance(photo, other):.3f}")
