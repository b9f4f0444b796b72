/** Turns DRL files into classes and a catalogue, at build time or through the cache. */
@NullMarked
package jce.rules.internal.compile;

import org.jspecify.annotations.NullMarked;
