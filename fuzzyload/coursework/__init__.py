"""What a taught course needs: an edition without solutions, each student's numbers, and marking.

Students install this package, so no assignment's solution or hidden test belongs in it, and only
`gradebook` asks for nbgrader, when it is used. The plugins are in the repository's assignments/.
"""
