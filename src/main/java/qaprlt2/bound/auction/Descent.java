package qaprlt2.bound.auction;

import qaprlt2.model.Subproblem;

/** How a node lies within an ancestor: which rows and columns are left, and which were fixed. */
public final class Descent {
  private final int size;
  private final int[] rows;
  private final int[] columns;

  private Descent(int ancestorSize, int size) {
    this.size = size;
    rows = new int[ancestorSize];
    columns = new int[ancestorSize];
  }

  public static Descent between(Subproblem ancestor, Subproblem node) {
    Descent descent = new Descent(ancestor.size(), node.size());
    for (int t = 0; t < node.size(); t++) {
      descent.rows[t] = ancestor.localFacility(node.facility(t));
      descent.columns[t] = ancestor.localLocation(node.location(t));
    }
    for (int i = 0, t = node.size(); i < ancestor.size(); i++) {
      int location = node.fixedLocation(ancestor.facility(i));
      if (location >= 0) {
        descent.rows[t] = i;
        descent.columns[t++] = ancestor.localLocation(location);
      }
    }
    return descent;
  }

  /** To the child that puts i at j. */
  public static Descent toChild(int parentSize, int i, int j) {
    Descent descent = new Descent(parentSize, parentSize - 1);
    for (int t = 0; t < descent.size; t++) {
      descent.rows[t] = t < i ? t : t + 1;
      descent.columns[t] = t < j ? t : t + 1;
    }
    descent.rows[descent.size] = i;
    descent.columns[descent.size] = j;
    return descent;
  }

  public int size() {
    return size;
  }

  public int ancestorSize() {
    return rows.length;
  }

  /** The ancestor's number for facility t. From {@link #size} on, these are the fixed ones. */
  public int row(int t) {
    return rows[t];
  }

  /** The same for location t. A fixed facility has the location of the same t. */
  public int column(int t) {
    return columns[t];
  }
}
