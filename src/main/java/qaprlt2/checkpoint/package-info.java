/** The open paths on disk. Internal: the classes may change in any release, but not the format. */
@NullMarked
package qaprlt2.checkpoint;

import org.jspecify.annotations.NullMarked;
