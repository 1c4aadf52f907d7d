"""Labelled regions, the history of their labels, and each crop's current state."""

from sqlalchemy import Boolean, Column, Double, Index, Integer, LargeBinary, Table

from app.storage.schema import pieces  # noqa: F401  (the foreign keys below need its tables)
from app.storage.schema.base import AnyText, Id, blob_hash, history_table, metadata, reference

# A region with its characters' boxes. Crops are cut from it, so they keep all their context.
sheets = history_table(
    "sheets",
    Column("profile", AnyText, nullable=False),
    Column("source_key", AnyText, nullable=False, index=True),  # shared by a sheet's versions
    Column("group_key", AnyText, nullable=False, index=True),  # shared by one image's sheets
    Column("name", AnyText, nullable=False),  # of the image's file
    Column("origin", AnyText, nullable=False),
    reference("piece_id", "pieces", nullable=True, index=True),
    Column("attempt", AnyText),
    Column("text", AnyText, nullable=False),
    Column("whole", Boolean, nullable=False),  # whether `text` is all that the region says
    Column("problem", AnyText),  # why alignment failed; such a sheet is a draft, with no crops
    blob_hash("image_hash", nullable=False, index=True),
    blob_hash("region_hash", nullable=False, index=True),
    Column("geometry", AnyText, nullable=False),  # JSON: the region's mapping, the piece's area
    Column("marks", AnyText, nullable=False),  # JSON: each box, with its crop's id and first state
    Index(None, "profile", "problem"),
)

labels = history_table(
    "labels",
    Column("profile", AnyText, nullable=False),
    Column("action", AnyText, nullable=False),
    Column("label", AnyText),  # the class given or added
    Column("count", Integer, nullable=False),  # of crops
    reference("piece_id", "pieces", nullable=True),  # if they are all of one piece
    reference("sheet_id", "sheets", nullable=True, index=True),
    Column("sheet_status", AnyText),  # a sheet's latest row counts; with none it is live
    Column("reverses", Id),  # the row that an undo or a redo takes back
    Column("changes", AnyText, nullable=False),  # JSON: [state before, state after, crop ids]
    Index(None, "profile", "action"),
)

crops = Table(
    "crops",
    metadata,
    Column("id", Id, primary_key=True, autoincrement=False),
    reference("sheet_id", "sheets", index=True),
    Column("profile", AnyText, nullable=False),
    Column("place", Integer, nullable=False),  # in the sheet's text, from 0
    *(Column(name, Double, nullable=False) for name in ("x", "y", "width", "height")),
    Column("label", AnyText, nullable=False),
    Column("origin", AnyText, nullable=False),
    Column("status", AnyText, nullable=False),
    Column("checked", Integer, nullable=False),
    Column("change_id", Id),  # the row of `labels` that gave it this state
    # The rest is what software thinks of the label. It only orders the views.
    Column("confidence", Double, nullable=False),
    Column("judged_label", AnyText),
    Column("predicted", AnyText),
    Column("suspicion", Double),
    Column("oddness", Double),
    Column("features", LargeBinary),  # for finding similar crops; NULL in older ones
    Index(None, "profile", "status", "label", "checked", "origin"),
)

# Decisions whose crops are still to be cut.
harvests = Table(
    "harvests",
    metadata,
    reference("decision_id", "decisions", primary_key=True, autoincrement=False),
)

# One row: how far the verdicts have been looked through for sure matches.
sampling = Table(
    "sampling",
    metadata,
    Column("last_verdict", Id, primary_key=True, autoincrement=False),
)
