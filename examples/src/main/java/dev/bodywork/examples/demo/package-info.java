/** What {@code mvn -q -Pdemo} runs: real Feign calls to an embedded Tomcat. */
@NullMarked
package dev.bodywork.examples.demo;

import org.jspecify.annotations.NullMarked;
