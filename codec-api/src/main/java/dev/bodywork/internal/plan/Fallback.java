package dev.bodywork.internal.plan;

/**
 * Marks an encoder or decoder that is on the builder only for what no codec takes, so that passing
 * it over needs no warning.
 */
public interface Fallback {}
