package tandem.figures;

/** A figure with one set of axes, which can stand alone or among {@link Panels}. */
public sealed interface Plot extends Figure permits Chart, CategoryChart, HeatMap, Surface {}
