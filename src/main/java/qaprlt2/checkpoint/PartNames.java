package qaprlt2.checkpoint;

import java.util.List;

/**
 * The names of parts' files: part-7.ckpt, and part-7-2.ckpt if that is split again. The numbers are
 * not padded, so that a job array's index is all that a script needs.
 */
public final class PartNames {
  private PartNames() {}

  public static String of(Checkpoint part) {
    List<Piece> pieces = part.pieces();
    return of(pieces.subList(0, pieces.size() - 1), pieces.get(pieces.size() - 1).number());
  }

  static String of(List<Piece> above, int number) {
    StringBuilder name = new StringBuilder("part-");
    above.forEach(piece -> name.append(piece.number()).append('-'));
    return name.append(number).append(".ckpt").toString();
  }
}
