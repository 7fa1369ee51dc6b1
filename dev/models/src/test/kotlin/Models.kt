package dev.bodywork.models.kt

import com.fasterxml.jackson.annotation.JsonCreator
import com.fasterxml.jackson.annotation.JsonProperty
import com.google.gson.annotations.SerializedName
import com.squareup.moshi.Json

data class Note(
    val title: String,
    val stars: Int = 3,
    val tags: List<String> = listOf("new"),
    val remark: String? = "none",
    val slug: String = title.lowercase(),
)

data class Flags(val isOpen: Boolean, val isDraft: String, val eTag: String)

data class Settings(val theme: String = "light", var isDraft: String = "no")

@JvmInline
value class ShopId(val hex: String) {
    init {
        require(hex.isNotEmpty()) { "an id is never empty" }
    }
}

@JvmInline value class Cents(val amount: Long)

data class Order(
    val shop: ShopId,
    val total: Cents = Cents(100),
    val tip: Cents? = null,
    val partners: List<ShopId> = emptyList(),
)

data class Shelf<T>(val first: T, val notes: List<Note> = emptyList())

class Account(val name: String) {
    var visits: Int = 7
    val greeting: String by lazy { "Hello, $name" }
}

data class Renamed(
    @param:JsonProperty("full_name")
    @get:JsonProperty("full_name")
    @field:SerializedName("full_name")
    @param:Json(name = "full_name")
    val name: String = "nobody"
)

@JvmRecord data class Paging(val page: Int, val size: Int = 20)

data class Counter(val hits: UInt)

data class Annotated
@JsonCreator
constructor(@param:JsonProperty("name") val name: String, @param:JsonProperty("size") val size: Int = 5)

class Scaled(factor: Int, val size: Int = 5) {
    val total: Int = factor * size
}

class Observed {
    var level: Int by kotlin.properties.Delegates.observable(1) { _, _, _ -> }
}

/** Java cannot name what takes or gives a value class. */
object Samples {
    @JvmStatic fun order() = Order(ShopId("7f"), Cents(250), Cents(5), listOf(ShopId("a1")))

    @JvmStatic fun plainOrder() = Order(ShopId("7f"))

    @JvmStatic fun shopId(): Any = ShopId("7f")

    @JvmStatic fun counter(hits: Long) = Counter(hits.toUInt())
}
