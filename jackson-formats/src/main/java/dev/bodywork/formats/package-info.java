/** XML, CBOR, Smile, YAML and CSV bodies, bound by Jackson 3. */
@NullMarked
package dev.bodywork.formats;

import org.jspecify.annotations.NullMarked;
