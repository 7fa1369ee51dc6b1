openapi: 3.0.3
info:
  title: Shop
  version: "1"
paths:
  /items:
    get:
      tags: [items]
      operationId: findItems
      parameters:
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: tag, in: query, schema: {type: array, items: {type: string}}}
        - {name: since, in: query, schema: {type: string, format: date-time}}
        - {name: text, in: query, schema: {type: string}}
      responses:
        "200":
          description: The items.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Item"}}
    post:
      tags: [items]
      operationId: addItem
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Item"}
      responses:
        "200": {$ref: "#/components/responses/Item"}
  /items/{id}:
    parameters:
      - {name: id, in: path, required: true, schema: {type: string}}
    get:
      tags: [items]
      operationId: getItem
      parameters:
        - {name: X-Trace, in: header, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Item"}
    patch:
      tags: [items]
      operationId: changeItem
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Item"}
      responses:
        "200": {$ref: "#/components/responses/Item"}
    post:
      tags: [items]
      operationId: renameItem
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                name: {type: string}
                state: {$ref: "#/components/schemas/State"}
      responses:
        "200": {$ref: "#/components/responses/Item"}
    delete:
      tags: [items]
      operationId: deleteItem
      responses:
        "204": {description: Deleted.}
  /items/{id}/photo:
    parameters:
      - {name: id, in: path, required: true, schema: {type: string}}
    post:
      tags: [items]
      operationId: uploadPhoto
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                state: {$ref: "#/components/schemas/State"}
                photo: {type: string, format: binary}
      responses:
        "200": {$ref: "#/components/responses/Item"}
components:
  responses:
    Item:
      description: The item.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Item"}
  schemas:
    State:
      type: string
      enum: [in-stock, sold-out]
    Item:
      type: object
      properties:
        name: {type: string}
        note: {type: string, nullable: true}
        state: {$ref: "#/components/schemas/State"}
        added_at: {type: string, format: date-time}
        price: {type: number}
