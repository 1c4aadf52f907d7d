"""The messages of services that the window translates, worded as the services word them.

`{cause}`, `{deed}` and `{roles}` hold further messages. Other placeholders stay as they come.
"""

from PySide6.QtCore import QT_TRANSLATE_NOOP

KNOWN_MESSAGES = (
    QT_TRANSLATE_NOOP("Messages", "not a PNG, JPEG, BMP, TIFF or Netpbm image"),
    QT_TRANSLATE_NOOP("Messages", "the file is empty"),
    QT_TRANSLATE_NOOP("Messages", "not a file"),
    QT_TRANSLATE_NOOP("Messages", "no such file"),
    QT_TRANSLATE_NOOP("Messages", "the file is larger than the limit of {size} MB"),
    QT_TRANSLATE_NOOP("Messages", "the file cannot be read: {cause}"),
    QT_TRANSLATE_NOOP("Messages", "the {kind} image is truncated or damaged"),
    QT_TRANSLATE_NOOP(
        "Messages", "the image is {width} x {height} pixels, over the limit of {most} megapixels"
    ),
    QT_TRANSLATE_NOOP("Messages", "its image is no longer kept"),
    QT_TRANSLATE_NOOP("Messages", "there are no images in this folder"),
    QT_TRANSLATE_NOOP("Messages", "the folder cannot be read: {cause}"),
    QT_TRANSLATE_NOOP("Messages", "cannot be written: {cause}"),
    QT_TRANSLATE_NOOP("Messages", "cannot be read: {said}; {cause}"),
    QT_TRANSLATE_NOOP("Messages", "cannot be read: {cause}"),
    QT_TRANSLATE_NOOP("Messages", "it is not empty; choose a new or empty folder"),
    QT_TRANSLATE_NOOP("Messages", "this is a database; choose another name"),
    QT_TRANSLATE_NOOP("Messages", "the table is empty"),
    QT_TRANSLATE_NOOP("Messages", "the table has no rows"),
    QT_TRANSLATE_NOOP("Messages", "the table cannot be read: {cause}"),
    QT_TRANSLATE_NOOP(
        "Messages", "no header row with the columns {columns}; the closest has: {found}"
    ),
    QT_TRANSLATE_NOOP("Messages", "more than one column is called {name}; rename all but one"),
    QT_TRANSLATE_NOOP(
        "Messages", "an .xls or password-protected workbook; save it as plain XLSX or CSV"
    ),
    QT_TRANSLATE_NOOP("Messages", "not an XLSX workbook, or a truncated or damaged one"),
    QT_TRANSLATE_NOOP("Messages", "{file}, row {row}: {cause}"),
    QT_TRANSLATE_NOOP("Messages", "the ID {text} has no file"),
    QT_TRANSLATE_NOOP("Messages", "there is no image {file}"),
    QT_TRANSLATE_NOOP(
        "Messages",
        "it has no labels.csv, {boxes} or {lines}, and no subfolder named after a class, such"
        " as 7, A or noise",
    ),
    QT_TRANSLATE_NOOP("Messages", "no order has a size; add a column called side, in mm"),
    QT_TRANSLATE_NOOP("Messages", "no connection to the database"),
    QT_TRANSLATE_NOOP("Messages", "busy: another program has been writing to it for too long"),
    QT_TRANSLATE_NOOP("Messages", "the database is damaged; restore it from a backup"),
    QT_TRANSLATE_NOOP("Messages", "the disk is full; free some space and try again"),
    QT_TRANSLATE_NOOP(
        "Messages", "the disk failed to read or write; it may be full or disconnected"
    ),
    QT_TRANSLATE_NOOP("Messages", "the database or its folder is read-only"),
    QT_TRANSLATE_NOOP("Messages", "not a Millmark database, or damaged"),
    QT_TRANSLATE_NOOP("Messages", "it exists already, and is never overwritten"),
    QT_TRANSLATE_NOOP("Messages", "the backups need the full path of a folder that exists"),
    QT_TRANSLATE_NOOP("Messages", "choose a folder for the backups"),
    QT_TRANSLATE_NOOP("Messages", "the note is longer than {most} characters"),
    QT_TRANSLATE_NOOP(
        "Messages", "what a piece really says can be given for only one case at a time"
    ),
    QT_TRANSLATE_NOOP(
        "Messages", "the piece says {typed} but {expected} is expected, which is a process error"
    ),
    QT_TRANSLATE_NOOP("Messages", "the decision on {piece} was already undone"),
    QT_TRANSLATE_NOOP("Messages", "{piece} was already decided by {user}"),
    QT_TRANSLATE_NOOP("Messages", "{piece} is not waiting for a decision"),
    QT_TRANSLATE_NOOP("Messages", "{piece} has been read again; look at it once more"),
    QT_TRANSLATE_NOOP("Messages", "{piece} is open for {user} on {computer}"),
    QT_TRANSLATE_NOOP("Messages", "{piece} can be released only by typing its ID"),
    QT_TRANSLATE_NOOP("Messages", "{piece} cannot be released before tracking gives its ID"),
    QT_TRANSLATE_NOOP(
        "Messages", "{piece} has the ID of a piece that was released already, in {file}"
    ),
    QT_TRANSLATE_NOOP("Messages", "the idle lock takes 1 to {longest} minutes"),
    QT_TRANSLATE_NOOP("Messages", "this piece no longer needs a spot check"),
    QT_TRANSLATE_NOOP("Messages", "type the ID, in at most {most} characters"),
    QT_TRANSLATE_NOOP("Messages", "the ID must be up to {most} digits and letters from A to Z"),
    QT_TRANSLATE_NOOP(
        "Messages", "the ID has {characters} characters, but there are {boxes} boxes"
    ),
    QT_TRANSLATE_NOOP(
        "Messages", "the boxes are too small, or too far apart, to be those of one ID"
    ),
    QT_TRANSLATE_NOOP("Messages", "a class is one digit, one letter from A to Z, or noise"),
    QT_TRANSLATE_NOOP("Messages", "these crops have been changed or withdrawn since, and stay so"),
    QT_TRANSLATE_NOOP("Messages", "{profile} has no labelled crops in {database}"),
    QT_TRANSLATE_NOOP(
        "Messages",
        "too little data: {cause}; import labelled images in Labelling or with "
        "`millmark dataset import`",
    ),
    QT_TRANSLATE_NOOP("Messages", "{profile} has no labelled crop of a character"),
    QT_TRANSLATE_NOOP(
        "Messages",
        "all the labelled crops of {profile} come from one piece or image, "
        "and at least one more is needed to test the model on",
    ),
    QT_TRANSLATE_NOOP("Messages", "{cause}; the active model is unchanged"),
    QT_TRANSLATE_NOOP("Messages", "training stopped: {cause}"),
    QT_TRANSLATE_NOOP(
        "Messages", "these are other weights, with SHA-256 {found} and not {wanted}; {cause}"
    ),
    QT_TRANSLATE_NOOP(
        "Messages",
        "install rapidocr {version}, or set {variable} to a folder that holds its models",
    ),
    QT_TRANSLATE_NOOP("Messages", "model {number} is active already"),
    QT_TRANSLATE_NOOP("Messages", "nothing to roll back: {profile} uses the shipped model"),
    QT_TRANSLATE_NOOP(
        "Messages",
        "a PDF lists at most {most} pieces, and these are {count}; choose a shorter period, "
        "or CSV or XLSX",
    ),
    QT_TRANSLATE_NOOP("Messages", "that would be over {most} bars; choose a shorter period"),
    QT_TRANSLATE_NOOP("Messages", "every shift needs a name of at most {most} characters"),
    QT_TRANSLATE_NOOP("Messages", "two shifts have the same name"),
    QT_TRANSLATE_NOOP("Messages", "two shifts start at the same time"),
    QT_TRANSLATE_NOOP("Messages", "nobody is signed in"),
    QT_TRANSLATE_NOOP(
        "Messages", "{user} has no role that may {deed}: that takes the role {roles}"
    ),
    QT_TRANSLATE_NOOP("Messages", "operator"),
    QT_TRANSLATE_NOOP("Messages", "engineer"),
    QT_TRANSLATE_NOOP("Messages", "quality"),
    QT_TRANSLATE_NOOP("Messages", "administrator"),
    QT_TRANSLATE_NOOP("Messages", "import images"),
    QT_TRANSLATE_NOOP("Messages", "decide cases"),
    QT_TRANSLATE_NOOP("Messages", "do spot checks or acknowledge warnings"),
    QT_TRANSLATE_NOOP("Messages", "label crops"),
    QT_TRANSLATE_NOOP("Messages", "train or activate models"),
    QT_TRANSLATE_NOOP("Messages", "verify or export the history"),
    QT_TRANSLATE_NOOP("Messages", "change this setting"),
    QT_TRANSLATE_NOOP("Messages", "administer Millmark"),
    QT_TRANSLATE_NOOP("Messages", "a password has {least} to {most} characters"),
    QT_TRANSLATE_NOOP("Messages", "a password cannot be the user's name"),
    QT_TRANSLATE_NOOP("Messages", "a password cannot be one character repeated"),
    QT_TRANSLATE_NOOP("Messages", "the new password is the same as the old one"),
    QT_TRANSLATE_NOOP("Messages", "a name has 1 to {most} characters"),
    QT_TRANSLATE_NOOP("Messages", "a user needs at least one role"),
    QT_TRANSLATE_NOOP("Messages", "there is already a user called {name}"),
    QT_TRANSLATE_NOOP("Messages", "{name} is the last administrator; appoint another first"),
    QT_TRANSLATE_NOOP("Messages", "add an administrator before turning sign-in on"),
    QT_TRANSLATE_NOOP("Messages", "a feed needs the full path of a folder that exists"),
    QT_TRANSLATE_NOOP("Messages", "a feed needs the table's full path"),
    QT_TRANSLATE_NOOP("Messages", "the feed on {folder} reads the same images"),
    QT_TRANSLATE_NOOP("Messages", "{folder} is empty but once held images; is the share mounted?"),
    QT_TRANSLATE_NOOP("Messages", "{folder} or tracking does not answer"),
    QT_TRANSLATE_NOOP("Messages", "{file} is a copy of an earlier image; is the camera frozen?"),
    QT_TRANSLATE_NOOP("Messages", "{cause}; waiting for it"),
    QT_TRANSLATE_NOOP("Messages", "{cause}; the last good version is in use"),
    QT_TRANSLATE_NOOP("Messages", "name the tracking database: a SQLite file or a PostgreSQL URL"),
    QT_TRANSLATE_NOOP("Messages", "there is no such database"),
    QT_TRANSLATE_NOOP("Messages", "the query uses :{name}; the parameters are {names}"),
    QT_TRANSLATE_NOOP(
        "Messages", "the query would give every image the same answer; use one of {names}"
    ),
    QT_TRANSLATE_NOOP("Messages", "the tracking query must give one column, or one called id"),
    QT_TRANSLATE_NOOP("Messages", "the tracking query failed: {said}"),
    QT_TRANSLATE_NOOP("Messages", "the tracking query took longer than {seconds} s"),
    QT_TRANSLATE_NOOP("Messages", "the tracking query may only read"),
    QT_TRANSLATE_NOOP(
        "Messages", "the tracking query gives an ID that is not an exact whole number: {cell}"
    ),
    QT_TRANSLATE_NOOP("Messages", "the tracking query gives an ID that is not UTF-8 text: {shown}"),
    QT_TRANSLATE_NOOP("Messages", "SQLite has no ::, so write CAST(:{name} AS type)"),
    QT_TRANSLATE_NOOP(
        "Messages", "IDs are to come from tracking only, but there is no table and no query"
    ),
    QT_TRANSLATE_NOOP(
        "Messages", "write the endpoint as https://HOST:PORT/PATH, in ASCII without spaces"
    ),
    QT_TRANSLATE_NOOP("Messages", "the demo never sends anything to the plant"),
    QT_TRANSLATE_NOOP("Messages", "no answer within {seconds} s"),
    QT_TRANSLATE_NOOP("Messages", "type one or more IDs, with commas between them"),
    QT_TRANSLATE_NOOP(
        "Messages",
        "an ID has up to {most} digits and letters from A to Z, with single spaces or hyphens"
        " between its groups",
    ),
    QT_TRANSLATE_NOOP("Messages", "{one} and {other} have different spaces or hyphens"),
    QT_TRANSLATE_NOOP("Messages", "the ID format {format} allows an empty ID"),
    QT_TRANSLATE_NOOP(
        "Messages",
        "cannot use {character} in the ID format {format}: write only letters, digits, sets "
        "such as [0-9] and repeats such as {{5}} or {{2,5}}",
    ),
    QT_TRANSLATE_NOOP("Messages", "write up to 64 letters, digits, spaces, dots and hyphens"),
    QT_TRANSLATE_NOOP("Messages", "write digits and the letters A to Z, such as 0123456789AB"),
    QT_TRANSLATE_NOOP("Messages", "two attempts have the same name"),
    QT_TRANSLATE_NOOP("Messages", "the text locator takes one general and one scan attempt"),
    QT_TRANSLATE_NOOP("Messages", "not valid TOML: {said}"),
    QT_TRANSLATE_NOOP("Messages", "there is already a profile called {name}: choose another name"),
)
