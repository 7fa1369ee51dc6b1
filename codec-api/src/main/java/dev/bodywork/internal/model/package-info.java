/** Users' types and methods, by reflection. Not API. */
@NullMarked
package dev.bodywork.internal.model;

import org.jspecify.annotations.NullMarked;
