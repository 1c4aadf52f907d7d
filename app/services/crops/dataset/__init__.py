"""A profile's labelled crops: what they teach, and their way in and out as files."""

from app.services.crops.dataset.contents import (
    ClassCount,
    ClassSelection,
    Crop,
    CropSelection,
    Example,
    class_counts,
    classes,
    crops,
    examples,
)

__all__ = [
    "ClassCount",
    "ClassSelection",
    "Crop",
    "CropSelection",
    "Example",
    "class_counts",
    "classes",
    "crops",
    "examples",
]
