package dev.bodywork.json.internal.jackson;

import org.jspecify.annotations.Nullable;

/**
 * What one of Jackson's exceptions says.
 *
 * @param message the reason alone
 * @param position in the text and in the value, or empty
 */
public record Complaint(@Nullable String message, String position) {}
