"""Trains a small U-Net on a set made by `tfm export --format npy`, and saves it for `tfm predict`.

usage: python train_unet.py SET MODEL.onnx [STEPS]
"""
import inspect
import json
import pathlib
import sys

import numpy as np
import torch
from torch import nn

root, target = pathlib.Path(sys.argv[1]), sys.argv[2]
steps = int(sys.argv[3]) if len(sys.argv) > 3 else 300
CROP, BATCH = 64, 8  # columns of a tile, and crops, in one step

dataset = json.loads((root / "dataset.json").read_text("utf-8"))
low, high = dataset.get("powerRange", dataset["dbRange"])
classes = len(dataset["classes"]) + 1  # 0 is the background
lines = (root / "manifest.jsonl").read_text("utf-8").splitlines()
files = [tile["files"] for tile in map(json.loads, lines) if tile["split"] == "train"]


def random_crop():
    """Levels from 0 to 1, as tfm predict will give them, and a class for each pixel."""
    tile = files[np.random.randint(len(files))]
    levels, mask = (np.load(root / tile[role], mmap_mode="r") for role in ("map", "mask"))
    first = np.random.randint(max(mask.shape[1] - CROP, 0) + 1)
    levels = (levels[None, :, first : first + CROP] - low) / (high - low)
    return torch.tensor(levels.clip(0, 1)), torch.tensor(mask[:, first : first + CROP].astype("i8"))


def block(inputs, outputs, stride=1):
    convolution = nn.Conv2d(inputs, outputs, 3, stride, padding=1, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU())


class UNet(nn.Module):
    def __init__(self, widths=(8, 16, 24, 32, 32)):
        super().__init__()
        pairs = list(zip(widths, widths[1:]))
        self.first = block(2, widths[0])
        self.down = nn.ModuleList(nn.Sequential(block(a, b, 2), block(b, b)) for a, b in pairs)
        self.up = nn.ModuleList(block(a + b, a) for a, b in reversed(pairs))
        self.last = nn.Conv2d(widths[0], classes, 1)
        # A call's frequency says much about it, and a convolution does not know where it is.
        self.register_buffer("height", torch.linspace(0, 1, dataset["tiling"]["shape"][0])[:, None])

    def forward(self, levels):
        maps = [self.first(torch.cat([levels, self.height + 0 * levels], 1))]
        for down in self.down:
            maps.append(down(maps[-1]))
        features = maps.pop()
        for up in self.up:
            features = nn.functional.interpolate(features, scale_factor=2)
            features = up(torch.cat([features, maps.pop()], 1))
        return self.last(features)


torch.manual_seed(0)
np.random.seed(0)
model = UNet().to(memory_format=torch.channels_last)
optimizer = torch.optim.Adam(model.parameters())
schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 0.01, total_steps=steps)
weights = torch.tensor([0.25] + [1.0] * (classes - 1))  # most pixels are background
loss_of = nn.CrossEntropyLoss(weights, ignore_index=dataset.get("ignoreValue", -100))
for step in range(1, steps + 1):
    levels, masks = map(torch.stack, zip(*(random_crop() for _ in range(BATCH))))
    loss = loss_of(model(levels), masks)
    optimizer.zero_grad()
    loss.backward()
    optimizer.step()
    schedule.step()
    if step % 50 == 0:
        print(f"step {step}: loss {loss.item():.3f}")

# The newer exporter needs further packages.
options = {"dynamo": False} if "dynamo" in inspect.signature(torch.onnx.export).parameters else {}
torch.onnx.export(model.eval(), torch.zeros(1, 1, *dataset["tiling"]["shape"]), target, **options)
