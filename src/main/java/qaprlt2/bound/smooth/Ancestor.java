package qaprlt2.bound.smooth;

import qaprlt2.model.Subproblem;

/** A view of the state that a node hands down, whether it lies in a workspace or in a snapshot. */
final class Ancestor {
  final Subproblem node;
  final Grid grid;
  final LevelOne one;

  /**
   * Holds a region of level-2 multipliers, and the sheets of floors followed by those of levels.
   */
  final int[] data;

  final int regionAt;
  private final int floorAt;

  Ancestor(Subproblem node, Grid grid, LevelOne one, int[] data, int regionAt, int floorAt) {
    this.node = node;
    this.grid = grid;
    this.one = one;
    this.data = data;
    this.regionAt = regionAt;
    this.floorAt = floorAt;
  }

  static Ancestor of(Subproblem node, Grid grid, LevelOne one, LevelTwo two, int region) {
    return new Ancestor(node, grid, one, two.data, two.regionAt(region), two.floorAt());
  }

  boolean isLive(int cell) {
    return data[floorAt + cell] != Grid.DEAD;
  }

  int level(int cell) {
    return data[floorAt + one.layout.pairs * one.layout.sheet + cell];
  }
}
