/** The default bound: RLT2 by smoothed dual ascent. Internal: it may change in any release. */
@NullMarked
package qaprlt2.bound.smooth;

import org.jspecify.annotations.NullMarked;
