package qaprlt2.model;

/** Where a location lies on the plan. It serves drawing only: costs come from the distances. */
public record Point(double x, double y) {
  public Point {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new InputException("coordinates must be finite, not (" + x + ", " + y + ")");
    }
  }
}
