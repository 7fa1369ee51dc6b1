/** JSON on Gson. */
@NullMarked
package dev.bodywork.gson;

import org.jspecify.annotations.NullMarked;
