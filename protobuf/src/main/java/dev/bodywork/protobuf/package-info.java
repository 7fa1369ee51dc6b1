/** Protocol Buffers messages, in their binary form and as canonical JSON. */
@NullMarked
package dev.bodywork.protobuf;

import org.jspecify.annotations.NullMarked;
