/**
 * The public API: build a {@link qaprlt2.QapProblem}, hand it to a {@link qaprlt2.Solver} and read
 * the {@link qaprlt2.Result}. Facilities and locations are counted from 0. Input that cannot be
 * used throws {@link IllegalArgumentException} with a message fit to show. Every other package is
 * internal.
 */
@NullMarked
package qaprlt2;

import org.jspecify.annotations.NullMarked;
