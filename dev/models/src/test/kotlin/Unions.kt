package dev.bodywork.models.kt

import dev.bodywork.graphql.Query
import dev.bodywork.graphql.Variable

sealed interface Payment

data class Card(val isVerified: Boolean, val fee: Cents = Cents(0)) : Payment

data class Voucher(val shop: ShopId) : Payment

sealed class Parcel {
    data class Card(val isVerified: Boolean) : Parcel()

    object Voucher : Parcel()
}

fun voucherOf(till: Till, shop: String) = till.voucher(ShopId(shop)).shop.hex

interface Till {
    @Query fun payments(): List<Payment>

    @Query(field = "payments") fun parcels(): List<Parcel>

    @Query fun flags(): Flags

    @Query fun order(): Order

    @Query fun voucher(@Variable("shop") shop: ShopId): Voucher

    @Query fun account(): Account
}
