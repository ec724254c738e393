@file:JvmName("Main")

package example

import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.Response

fun main(args: Array<String>) {
  OkHttpClient().newCall(Request.Builder().url(args[0] + "hello").build()).execute().use { response ->
    println("${response.code} ${response.body!!.source().readUtf8()}")
  }
  // What a mocking library does first.
  println(Response::class.java.declaredMethods.any { it.name == "code" })
}
