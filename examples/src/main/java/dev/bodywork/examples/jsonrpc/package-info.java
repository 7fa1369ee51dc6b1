/** JSON-RPC 2.0 requests from methods with any number of parameters. */
@NullMarked
package dev.bodywork.examples.jsonrpc;

import org.jspecify.annotations.NullMarked;
