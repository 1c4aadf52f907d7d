def passing(reader, picture):
    """The texts read in a picture that would pass if they were expected."""
    texts = {finding.text for finding in reader.inspect(picture) if finding.text}
    return {text for text in texts if reader.inspect(picture, [text])[0].verdict == "match"}
