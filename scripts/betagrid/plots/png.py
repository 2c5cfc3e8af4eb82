"""A figure's pixels as a PNG file (ISO/IEC 15948), and as a smaller picture for a web page."""

import base64
import io
import struct
import zlib
from typing import Any

import numpy as np
from PIL import Image

SIGNATURE = b"\x89PNG\r\n\x1a\n"
METRES_PER_INCH = 0.0254


def encode(image: Image.Image, dpi: float) -> bytes:
    """Of an RGB image. Pillow would try four filters on each row: thrice the time, and no smaller a chart."""
    pixels = np.frombuffer(image.tobytes(), np.uint8).reshape(image.height, -1)
    unfiltered = np.pad(pixels, [(0, 0), (1, 0)])
    per_metre = round(dpi / METRES_PER_INCH)
    chunks = {
        b"IHDR": struct.pack(">IIBBBBB", *image.size, 8, 2, 0, 0, 0),  # 8 bits each of red, green and blue
        b"pHYs": struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT": zlib.compress(unfiltered.data, 3),
        b"IEND": b"",
    }
    return SIGNATURE + b"".join(
        struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        for name, data in chunks.items()
    )


def preview(image: Image.Image) -> dict[str, Any]:
    """With a palette, it takes a third of the bytes."""
    content = io.BytesIO()
    image.quantize(128, Image.Quantize.FASTOCTREE).save(content, "png", compress_level=4)
    return {"preview": base64.b64encode(content.getvalue()).decode(), "size": image.size}
