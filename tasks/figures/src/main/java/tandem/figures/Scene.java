package tandem.figures;

import java.util.List;

/** A laid-out figure: marks from back to front, on a white page whose edges are whole points. */
record Scene(Box page, List<Mark> marks) {}
