/** XML bodies, bound by JAXB. */
@NullMarked
package dev.bodywork.jaxb;

import org.jspecify.annotations.NullMarked;
