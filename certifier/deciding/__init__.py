"""From a question to a checked verdict: the pipeline, and the engines that it may ask."""
