//! The curve of balance against overlap. A click on a point, or a choice from the menu, makes it the plan.

use std::rc::Rc;

use evenkeel_jobs::day::{
    Day,
    trade_off::{Objectives, TradeOff},
};
use evenkeel_solver::{
    carousel::instance::{Plan, UNPLACED},
    exact::carousel::tradeoff::curve::{Curve, Point},
};
use yew::prelude::*;

use crate::components::{
    inputs::{labelled, menu},
    stage::{Stage, position_in, view_of},
};

const LABEL: &str = "The curve of overlap against MAE. Lower and further left is better";
const TRAVEL_MS: f64 = 200.0;

#[derive(Properties, PartialEq)]
pub struct PickerProps {
    pub day: Rc<Day>,
    pub curve: Option<Rc<Curve>>,
    pub plan: Rc<Plan>,
    /// The belts really used, where the file names them.
    pub actual: Option<Rc<Plan>>,
    pub on_pick: Callback<Plan>,
}

#[component]
pub fn TradeOffPicker(props: &PickerProps) -> Html {
    let node = use_node_ref();
    let body = match &props.curve {
        Some(curve) if !props.plan.contains(&UNPLACED) => picker(props, curve, &node),
        _ => html! { <p class="hint">{ "There is no curve for the day as it now stands. Re-plan to draw it." }</p> },
    };
    html! {
        <section class="trade-off" aria-label="Balance against overlap">
            <h2>{ "Balance against overlap" }</h2>
            { body }
        </section>
    }
}

fn picker(props: &PickerProps, curve: &Rc<Curve>, node: &NodeRef) -> Html {
    let trade_off = Rc::new(trade_off(props, curve));
    let points = curve.clone();
    let pick = props.on_pick.reform(move |index: usize| points.points[index].plan.clone());
    let onclick = {
        let node = node.clone();
        let trade_off = trade_off.clone();
        let pick = pick.clone();
        move |event: MouseEvent| {
            if let Some(index) = position_in(&node, &event).and_then(|at| trade_off.nearest(view_of(&node), at)) {
                pick.emit(index);
            }
        }
    };
    let draw = Callback::from(move |view| trade_off.picture(view));
    html! {
        <>
            { labelled("trade-off", "Plan", choices(curve, &props.plan, pick)) }
            <div class="timeline curve" ref={node.clone()} {onclick}>
                <Stage {draw} label={LABEL} travel_ms={TRAVEL_MS} />
            </div>
        </>
    }
}

fn trade_off(props: &PickerProps, curve: &Curve) -> TradeOff {
    let objectives = |plan: &Plan| Objectives::from(&Point::of(&props.day.instance, plan.clone()));
    let mut others = Vec::new();
    if let Some(actual) = props.actual.as_ref().filter(|actual| !actual.contains(&UNPLACED)) {
        others.push(("the airport’s plan", objectives(actual)));
    }
    others.push(("belts in turn", Objectives::from(&curve.in_turn)));
    if let Some(paper) = &curve.paper {
        others.push(("the paper’s method", paper.into()));
    }
    TradeOff { curve: curve.points.iter().map(Objectives::from).collect(), others, own: objectives(&props.plan) }
}

fn choices(curve: &Curve, plan: &Plan, pick: Callback<usize>) -> Html {
    let chosen = curve.points.iter().position(|point| point.plan == *plan);
    let option = |(index, point): (usize, &Point)| {
        let note = if *point == curve.offered { " (good on both)" } else { "" };
        (index.to_string(), format!("{}{note}", Objectives::from(point).words()))
    };
    let own = chosen.is_none().then(|| (String::new(), "Your own".to_owned()));
    let options = own.into_iter().chain(curve.points.iter().enumerate().map(option));
    let on_choose = Callback::from(move |index: String| {
        if let Ok(index) = index.parse() {
            pick.emit(index);
        }
    });
    menu("trade-off", options, &chosen.map_or_else(String::new, |index| index.to_string()), on_choose)
}
