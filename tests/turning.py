"""The camera of a 3-D plotly plot, in a notebook's panel or in the book."""

CAMERA = "plot => plot._fullLayout.scene._scene.getCamera().eye"
# After each drawing, plotly plans the camera's next half second, and drops any drag within it.
IS_FREE = "plot => plot._fullLayout.scene._scene.camera.view.lastT() < performance.now()"


def camera_of(plot):
    return plot.evaluate(CAMERA)


def wait_for_a_free_camera(plot):
    plot.page.wait_for_function(IS_FREE, arg=plot.element_handle())
