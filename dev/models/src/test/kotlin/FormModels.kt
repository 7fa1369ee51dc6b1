package dev.bodywork.models.forms

import com.fasterxml.jackson.annotation.JsonIgnore
import com.fasterxml.jackson.annotation.JsonProperty
import dev.bodywork.form.FormField
import java.io.File
import kotlin.properties.Delegates
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds

data class Query(
    val text: String,
    val page: Int = 1,
    val tags: List<String> = listOf("new"),
    val remark: String? = "none",
    val slug: String = text.lowercase(),
) {
    init {
        require(page > 0) { "pages begin at 1" }
    }

    companion object {
        const val LIMIT = 10
        @JvmStatic val empty = Query("")
    }
}

class Switches(var isOpen: Boolean = false, var isDraft: String = "", var eTag: String = "") {
    val isShut: Boolean
        get() = !isOpen

    internal var level: Int = 0
}

data class Renamed(
    @param:JsonProperty("user_id") val userId: Int,
    @get:JsonIgnore val isSecret: String = "kept",
    @field:FormField("n") val note: String,
)

@JvmInline
value class Email(val address: String) {
    init {
        require('@' in address) { "no @" }
    }
}

@JvmInline value class Count(val value: Int)

@JvmInline value class Labels(val all: List<String>)

data class Inlined(
    @param:JsonProperty("from") val sender: Email,
    val copies: List<Email>,
    val count: Count?,
    val size: UInt,
    val serial: ULong,
    val wait: Duration,
    val labels: Labels,
    val reply: Email = Email("no@reply"),
) {
    val first: Email
        get() = copies.first()
}

class Delegating(val name: String) {
    val shout: String by lazy { name.uppercase() }
    var age: Int by Delegates.observable(0) { _, _, _ -> }

    @delegate:Transient val cached: String by lazy { "cached" }
    private val hidden: String by lazy { "hidden" }
}

data class Attachment(val displayName: String, val isDraft: String, val content: File)

object Samples {
    @JvmStatic
    fun inlined() =
        Inlined(
            Email("a@b"),
            listOf(Email("c@d")),
            Count(2),
            4_000_000_000u,
            ULong.MAX_VALUE,
            90.seconds,
            Labels(listOf("x", "y")),
        )
}
