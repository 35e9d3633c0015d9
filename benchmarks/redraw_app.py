"""The baseline for `benchmarks.stepping`: pyvis HTML and a Plotly tree, redrawn on each rerun."""

import re

import networkx as nx
import plotly.graph_objects as go
import streamlit as st
from pyvis.network import Network

step = st.session_state["step"] = st.session_state.get("step", -1) + 1
st.button("Forward", shortcut="Right")
left, right = st.columns(2)

network = Network(height="400px", directed=True, cdn_resources="in_line")
for v in range(30):
    colour = "yellow" if v == step % 30 else "white"
    network.add_node(v, label=str(v), x=v % 6 * 90, y=v // 6 * 90, color=colour)
for v in range(30):
    network.add_edge(v, v - v % 3 + (v + 1) % 3)
network.toggle_physics(False)
# Without the Bootstrap files that pyvis would fetch, which can only help the baseline.
page = re.sub(r'<(link|script)\s+(href|src)="https[^>]*>(</script>)?', "", network.generate_html())
signal = f"requestAnimationFrame(() => parent.postMessage({{drawn: {step}}}, '*'))"
left.iframe(page.replace("</body>", f"<script>{signal}</script></body>"), height=420)

tree = nx.full_rary_tree(3, 1000)
place = {
    v: (i, -depth) for depth, row in enumerate(nx.bfs_layers(tree, 0)) for i, v in enumerate(row)
}
figure = go.Figure(layout={"title": f"step {step}"})
for points, mode in (
    ([p for u, v in tree.edges for p in (place[u], place[v], (None, None))], "lines"),
    (list(place.values()), "markers"),
):
    figure.add_scatter(x=[p[0] for p in points], y=[p[1] for p in points], mode=mode)
figure.add_scatter(x=[place[step][0]], y=[place[step][1]], marker={"size": 14})
right.plotly_chart(figure)
