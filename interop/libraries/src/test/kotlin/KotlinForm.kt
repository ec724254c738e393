@file:JvmName("KotlinForm")

package org.example.apps

import okhttp3.FormBody
import okhttp3.HttpUrl.Companion.toHttpUrl
import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.logging.HttpLoggingInterceptor

fun main(arguments: Array<String>) {
  val client = OkHttpClient.Builder().addInterceptor(HttpLoggingInterceptor()).build()
  val form = FormBody.Builder().add("a", "b").build()
  val request = Request("${arguments[0]}/echo".toHttpUrl(), body = form)
  client.newCall(request).execute().use { println(it.body.string()) }
}
