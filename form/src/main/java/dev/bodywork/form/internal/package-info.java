/** The rules that forms and multipart share. Not API. */
@NullMarked
package dev.bodywork.form.internal;

import org.jspecify.annotations.NullMarked;
