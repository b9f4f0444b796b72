/** What one estimate knows as it goes, and how it consults the rules. Nothing here is shared between threads. */
@NullMarked
package jce.core.internal.state;

import org.jspecify.annotations.NullMarked;
