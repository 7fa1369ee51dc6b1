/**
 * GraphQL queries and mutations as interface methods. Start at {@link dev.bodywork.graphql.Query}.
 */
@NullMarked
package dev.bodywork.graphql;

import org.jspecify.annotations.NullMarked;
