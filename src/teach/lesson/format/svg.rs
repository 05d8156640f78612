pub(super) use crate::render::drawing::svg::in_page as svg;
