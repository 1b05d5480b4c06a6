#!/usr/bin/python3
"""Simulates a phone's photo of a seamless texture: at an angle, in uneven light, with a shadow and a foreign object.

    snapshot.py TEXTURE OUT.jpg [SEED] [--plain]

Prints the corners of one whole square of the texture in the snapshot, as X,Y four times, clockwise from its top left.
The texture is the ground truth for a fit of the snapshot. --plain leaves out the shadow and the object.
"""
import sys

import numpy as np
from PIL import Image, ImageDraw, ImageFilter
from scipy.ndimage import map_coordinates

WIDTH, HEIGHT, FOCAL, SUPERSAMPLING = 2000, 1500, 1600, 2


def camera(random):
    """The homography from the ground, where the texture spans -0.5 to 0.5, to the snapshot."""
    tilt, roll, distance = np.radians(random.uniform(25, 40)), np.radians(random.uniform(-8, 8)), random.uniform(1.35, 1.5)
    ground = np.array([[1, 0, 0], [0, np.cos(tilt), 0], [0, -np.sin(tilt), distance]])
    turn = np.array([[np.cos(roll), -np.sin(roll), 0], [np.sin(roll), np.cos(roll), 0], [0, 0, 1]])
    return np.array([[FOCAL, 0, WIDTH / 2], [0, FOCAL, HEIGHT / 2], [0, 0, 1]]) @ turn @ ground


def photograph(texture, homography):
    y, x = (np.mgrid[: HEIGHT * SUPERSAMPLING, : WIDTH * SUPERSAMPLING].astype("f4") + 0.5) / SUPERSAMPLING
    u, v, w = np.tensordot(np.linalg.inv(homography).astype("f4"), np.stack([x, y, np.ones_like(x)]), 1)
    places = [(v / w + 0.5) * texture.shape[0] - 0.5, (u / w + 0.5) * texture.shape[1] - 0.5]
    fine = np.stack([map_coordinates(texture[..., c], places, order=1, mode="grid-wrap") for c in range(3)], -1)
    return fine.reshape(HEIGHT, SUPERSAMPLING, WIDTH, SUPERSAMPLING, 3).mean((1, 3))


def stencil(draw, blur):
    image = Image.new("L", (WIDTH, HEIGHT))
    draw(ImageDraw.Draw(image))
    return np.asarray(image.filter(ImageFilter.GaussianBlur(blur)), "f4")[..., None] / 255


def disturb(linear, random):
    x, y = random.uniform(0.3, 0.7) * WIDTH, random.uniform(0.5, 0.7) * HEIGHT
    shadow = stencil(lambda d: (d.ellipse([x - 130, y - 160, x + 130, y + 130], 255), d.line([x, y, x + random.uniform(-400, 400), HEIGHT + 99], 255, 230)), 7)
    x, y = random.choice([0.15, 0.72]) * WIDTH, random.uniform(0.2, 0.4) * HEIGHT
    thing = stencil(lambda d: d.rounded_rectangle([x, y, x + 260, y + 150], 50, 255), 1)
    return linear * (1 - shadow * np.array([0.76, 0.72, 0.62])) * (1 - thing) + thing * random.permutation([0.6, 0.05, 0.15])


if __name__ == "__main__":
    words = [word for word in sys.argv[1:] if word != "--plain"]
    if len(words) < 2:
        sys.exit(__doc__)
    random = np.random.default_rng(int(words[2]) if len(words) > 2 else 0)
    homography = camera(random)
    linear = photograph((np.asarray(Image.open(words[0]).convert("RGB"), "f4") / 255) ** 2.2, homography)
    y, x = np.mgrid[-1 : 1 : HEIGHT * 1j, -1 : 1 : WIDTH * 1j]
    linear *= (1.08 + 0.1 * x - 0.15 * (x * x + y * y))[..., None]
    if "--plain" not in sys.argv:
        linear = disturb(linear, random)
    Image.fromarray((255 * linear.clip(0, 1) ** (1 / 2.2) + 0.5).astype("u1")).save(words[1], quality=90)
    corners = homography @ np.array([[-0.5, 0.5, 0.5, -0.5], [-0.5, -0.5, 0.5, 0.5], [1, 1, 1, 1]])
    print(",".join(f"{value:.0f}" for value in (corners[:2] / corners[2]).T.ravel()))
