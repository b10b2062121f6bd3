package qaprlt2.checkpoint;

/**
 * Which piece of one split a part is.
 *
 * @param splitId shared by the pieces of this split and by no others
 * @param number from 1 to {@code count}
 * @param othersBound the least bound of the paths that went to the other pieces; {@code
 *     Long.MAX_VALUE} if none did
 * @param share the sum of the shares of the paths that this piece was given
 */
public record Piece(String splitId, int number, int count, long othersBound, double share) {}
