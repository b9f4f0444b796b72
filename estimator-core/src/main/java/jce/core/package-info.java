/** The public face of the estimator: releases, rule sets, and estimates with their explanations. */
@NullMarked
package jce.core;

import org.jspecify.annotations.NullMarked;
