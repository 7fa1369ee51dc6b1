/** Gives every {@code @FeignClient} of a Spring Boot application the codecs. */
@NullMarked
package dev.bodywork.spring;

import org.jspecify.annotations.NullMarked;
