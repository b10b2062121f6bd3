/**
 * Reading and writing problems and solutions. Readers refuse what is ambiguous, and return what
 * they had to decide as notices. Internal: it may change in any release.
 */
@NullMarked
package qaprlt2.io;

import org.jspecify.annotations.NullMarked;
