"""The paper's route: the key graph, its LP method and its constructive proof."""
