"""Whether TensorFlow is here. The Windows installer may leave it out."""

from importlib.util import find_spec

from app.common.messages import Message, UserError

TRAINING_LIBRARIES = "tensorflow", "keras", "tf2onnx"
WHERE_TO_TRAIN = Message(
    "Training is not installed on this computer. Run the installer again with Training ticked, or "
    "train on a computer that has it and import the profile here. A quick retrain needs neither."
)


def can_train() -> bool:
    return all(map(find_spec, TRAINING_LIBRARIES))


def require_training() -> None:
    if not can_train():
        raise UserError(WHERE_TO_TRAIN)
